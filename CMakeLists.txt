cmake_minimum_required(VERSION 3.25)
project(Optiscope VERSION 0.1.0 LANGUAGES CXX)

option(OPTISCOPE_TESTS "Build the tests (needs QtTest, RapidCheck and Random123)" OFF)
option(OPTISCOPE_BENCHMARKS "Build the benchmarks (needs pagmo)" OFF)
option(OPTISCOPE_CUDA "Build the CUDA back end if nvcc is found" ON)
option(OPTISCOPE_OPENACC "Build the OpenACC back end if the compiler is GCC" ON)
set(OPTISCOPE_OPENACC_TARGET disable CACHE STRING "GCC's -foffload target, such as nvptx-none")
option(OPTISCOPE_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Compiler.cmake)
include(cmake/Cuda.cmake)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Widgets OpenGLWidgets Charts Svg)
find_package(TBB REQUIRED)
find_package(CLI11 REQUIRED)

add_subdirectory(kernels)
add_subdirectory(models)
add_subdirectory(ui)
add_subdirectory(app)

if(OPTISCOPE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(OPTISCOPE_BENCHMARKS)
    add_subdirectory(tests/benchmarks)
endif()
