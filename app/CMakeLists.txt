# Objects of their own, so that the tests can link them against the CUDA runner too.
optiscope_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(optiscope_app OBJECT ${sources})
target_link_libraries(optiscope_app PUBLIC optiscope_ui PRIVATE CLI11::CLI11)
target_compile_options(optiscope_app PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(optiscope)
target_link_libraries(optiscope PRIVATE optiscope_app)
