optiscope_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(optiscope_ui STATIC ${sources})
set_target_properties(optiscope_ui PROPERTIES AUTOMOC ON)
target_link_libraries(optiscope_ui
    PUBLIC optiscope_models Qt6::Widgets Qt6::OpenGLWidgets
    PRIVATE Qt6::Charts Qt6::Svg)
set_property(SOURCE application.cpp PROPERTY COMPILE_DEFINITIONS OPTISCOPE_VERSION="${PROJECT_VERSION}")
target_precompile_headers(optiscope_ui PRIVATE <QWidget> <QPainter> <QBoxLayout> <QApplication> <QtEvents> <memory>)

file(GLOB_RECURSE resources CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/resources/shaders/* ${PROJECT_SOURCE_DIR}/resources/icons/*)
qt_add_resources(optiscope_ui resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
