optiscope_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_executable(optiscope ${sources})
target_link_libraries(optiscope PRIVATE optiscope_ui CLI11::CLI11)
target_compile_definitions(optiscope PRIVATE OPTISCOPE_VERSION="${PROJECT_VERSION}")
