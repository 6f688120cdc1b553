find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)

add_library(optiscope_test_main STATIC support/suite_main.cpp)
target_include_directories(optiscope_test_main PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(optiscope_test_main PUBLIC Qt6::Test rapidcheck)

# One program per layer, and one CTest test per suite: tests/ui/main_window_test.cpp is ui.main_window.
function(optiscope_add_suites layer)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "APPLICATION" "LIBRARIES;LAUNCHER;ENVIRONMENT")
    optiscope_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/${layer})
    set(target ${layer}_tests)
    add_executable(${target} ${sources} support/${arg_APPLICATION}_application.cpp)
    set_target_properties(${target} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(${target} PRIVATE optiscope_test_main ${arg_LIBRARIES})
    target_compile_definitions(${target} PRIVATE OPTISCOPE_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
    target_compile_options(${target} PRIVATE -O1)
    target_precompile_headers(${target} PRIVATE <QTest> <QSignalSpy> <rapidcheck.h>)
    list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM stem)
        string(REGEX REPLACE "_test$" "" suite ${stem})
        add_test(NAME ${layer}.${suite} COMMAND ${arg_LAUNCHER} $<TARGET_FILE:${target}> ${suite})
        set_tests_properties(${layer}.${suite} PROPERTIES TIMEOUT 300 ENVIRONMENT "LC_ALL=C.UTF-8;${arg_ENVIRONMENT}")
        if(arg_LAUNCHER)
            # Two xvfb-run at once can pick the same display.
            set_tests_properties(${layer}.${suite} PROPERTIES RESOURCE_LOCK display)
        endif()
    endforeach()
endfunction()

optiscope_add_suites(kernels APPLICATION core LIBRARIES optiscope_kernels)
optiscope_add_suites(models APPLICATION core LIBRARIES optiscope_models)
optiscope_add_suites(ui APPLICATION widget LIBRARIES optiscope_ui
    LAUNCHER ${XVFB_RUN} --auto-servernum "--server-args=-screen 0 1920x1200x24"
    ENVIRONMENT QT_QPA_PLATFORM=xcb LIBGL_ALWAYS_SOFTWARE=1)
optiscope_add_suites(app APPLICATION core LIBRARIES optiscope_models)
target_compile_definitions(app_tests PRIVATE OPTISCOPE_PROGRAM="$<TARGET_FILE:optiscope>")
add_dependencies(app_tests optiscope)

add_test(NAME kernels.simd_symbols COMMAND_EXPAND_LISTS
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/kernels/compute/check_simd_symbols.sh
        $<TARGET_OBJECTS:optiscope_avx2> $<TARGET_OBJECTS:optiscope_avx512>)
