optiscope_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(optiscope_models STATIC ${sources})
set_target_properties(optiscope_models PROPERTIES AUTOMOC ON)
target_link_libraries(optiscope_models PUBLIC optiscope_kernels Qt6::Core)
