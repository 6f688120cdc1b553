optiscope_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
set(simd_sources ${sources})
list(FILTER simd_sources INCLUDE REGEX "\\.simd\\.cpp$")
list(FILTER sources EXCLUDE REGEX "\\.simd\\.cpp$")

add_library(optiscope_kernels STATIC ${sources})
optiscope_add_cuda(optiscope_kernels)
target_include_directories(optiscope_kernels PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(optiscope_kernels PRIVATE TBB::tbb Eigen3::Eigen)

# Each .simd.cpp is compiled once per instruction set, into a namespace of that name.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set(flags_avx2 -mavx2 -mfma)
    set(flags_avx512 -mavx512f -mavx512dq -mavx512vl -mavx512bw -mfma)
endif()
foreach(set IN ITEMS baseline avx2 avx512)
    add_library(optiscope_${set} OBJECT ${simd_sources})
    target_include_directories(optiscope_${set} PRIVATE ${PROJECT_SOURCE_DIR})
    target_compile_definitions(optiscope_${set} PRIVATE OPTISCOPE_SET=${set})
    target_compile_options(optiscope_${set} PRIVATE -O3 -fno-trapping-math ${flags_${set}})
    target_sources(optiscope_kernels PRIVATE $<TARGET_OBJECTS:optiscope_${set}>)
endforeach()

if(OPTISCOPE_OPENACC AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set(openacc_flags -fopenacc -foffload=${OPTISCOPE_OPENACC_TARGET} -foffload-options=-lm)
    set_source_files_properties(population/openacc/openacc_backend.cpp PROPERTIES
        COMPILE_OPTIONS "${openacc_flags}" COMPILE_DEFINITIONS OPTISCOPE_WITH_OPENACC)
    target_link_options(optiscope_kernels INTERFACE ${openacc_flags})
endif()
