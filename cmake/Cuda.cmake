set(optiscope_has_cuda OFF)
if(OPTISCOPE_CUDA)
    # Looked for anew each time, as the toolkit may be installed after the first build.
    find_program(CMAKE_CUDA_COMPILER nvcc HINTS ENV CUDA_PATH PATHS /usr/local/cuda PATH_SUFFIXES bin)
    if(CMAKE_CUDA_COMPILER)
        execute_process(COMMAND ${CMAKE_CUDA_COMPILER} --version OUTPUT_VARIABLE nvcc_banner)
        string(REGEX MATCH "release ([0-9]+)" _ "${nvcc_banner}")
        set(nvcc_major ${CMAKE_MATCH_1})
        if(nvcc_major GREATER_EQUAL 12)
            set(optiscope_has_cuda ON)
        else()
            message(WARNING "${CMAKE_CUDA_COMPILER} is older than CUDA 12, so Optiscope is built without CUDA.")
        endif()
    endif()
endif()

if(optiscope_has_cuda)
    # One PTX, which later cards compile for themselves, and machine code for three generations from it.
    # CMAKE_CUDA_ARCHITECTURES cannot say that, and would run the front end for each.
    set(CMAKE_CUDA_ARCHITECTURES OFF)
    set(least 75)
    if(nvcc_major EQUAL 12)
        set(least 50)
    endif()
    set(OPTISCOPE_CUDA_CAPABILITY ${least} CACHE STRING "The oldest compute capability to build for")
    set(cuda_flags -arch=compute_${OPTISCOPE_CUDA_CAPABILITY} -code=compute_${OPTISCOPE_CUDA_CAPABILITY})
    foreach(capability IN ITEMS 75 80 90)
        if(capability GREATER_EQUAL OPTISCOPE_CUDA_CAPABILITY)
            list(APPEND cuda_flags -code=sm_${capability})
        endif()
    endforeach()

    set(CMAKE_CUDA_RUNTIME_LIBRARY Static)
    set(CMAKE_CUDA_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
    enable_language(CUDA)
    # CMake 3.25.1 does not know that nvcc has C++20.
    set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
    set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)

    # No contraction, as on the CPU. ptxas warns when a kernel spills registers.
    list(APPEND cuda_flags -fmad=false -Xptxas=--warn-on-spills
        -Xcompiler=-Wall,-Wextra,-ffp-contract=off -Wno-deprecated-gpu-targets)
    if(OPTISCOPE_WERROR)
        list(APPEND cuda_flags --Werror=all-warnings -Xptxas=--warning-as-error -Xcompiler=-Werror)
    endif()
endif()

# Writes one source that includes every .cu file below the given folders: most of nvcc's time for a small
# file goes on the headers.
function(optiscope_join_cuda output)
    list(TRANSFORM ARGN APPEND "/*.cu" OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE includes CONFIGURE_DEPENDS ${patterns})
    list(TRANSFORM includes REPLACE "(.+)" "#include \"\\1\"\n")
    string(JOIN "" includes ${includes})
    file(CONFIGURE OUTPUT ${output} CONTENT "${includes}")
endfunction()

# Adds the .cu files below the current folder to a library; without CUDA, the .absent.cpp files instead.
function(optiscope_add_cuda library)
    if(optiscope_has_cuda)
        set(sources ${CMAKE_CURRENT_BINARY_DIR}/${library}.cu)
        optiscope_join_cuda(${sources} ${CMAKE_CURRENT_SOURCE_DIR})
        set_source_files_properties(${sources} PROPERTIES SKIP_AUTOGEN ON
            COMPILE_OPTIONS "${cuda_flags}" COMPILE_DEFINITIONS OPTISCOPE_LEAST_CAPABILITY=${OPTISCOPE_CUDA_CAPABILITY})
    else()
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.absent.cpp)
        # In objects of their own, so that the tests' host runner can take their place.
        set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
    target_sources(${library} PRIVATE ${sources})
endfunction()
