# What `cmake --install` puts where, and the Debian packages that CPack makes of it. The MPI program is a
# component of its own, so that the desktop package needs no MPI.
set(resources ${PROJECT_SOURCE_DIR}/resources)
set(data_folder ${CMAKE_INSTALL_DATADIR}/optiscope)
set(manual_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/optiscope)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME desktop)
set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

add_custom_target(optiscope_programs)

# The man page is written by the very program that is installed. Further arguments go to install().
function(optiscope_install_program target name component)
    add_dependencies(optiscope_programs ${target})
    set(page ${PROJECT_BINARY_DIR}/packaging/${name}.1)
    install(CODE "set(program \"$<TARGET_FILE:${target}>\")" CODE "set(page \"${page}.gz\")" CODE [[
        file(REMOVE "${page}")
        if(EXISTS "${program}")
            execute_process(COMMAND "${program}" --man COMMAND gzip --best --no-name
                OUTPUT_FILE "${page}" COMMAND_ERROR_IS_FATAL ANY)
        endif()
    ]] COMPONENT ${component})
    install(TARGETS ${target} COMPONENT ${component} ${ARGN})
    install(FILES ${page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT ${component} ${ARGN})
    install(FILES ${resources}/packaging/copyright DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/${name}
        COMPONENT ${component})
endfunction()

optiscope_install_program(optiscope optiscope desktop)
set(CPACK_COMPONENTS_ALL desktop)
if(TARGET optiscope_mpi)
    # ./run builds it only on request.
    optiscope_install_program(optiscope_mpi optiscope-mpi mpi OPTIONAL)
    list(APPEND CPACK_COMPONENTS_ALL mpi)
endif()

# The links let a program that is not installed find the same folders.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/optiscope)
file(GLOB shipped CONFIGURE_DEPENDS RELATIVE ${resources} ${resources}/examples ${resources}/lesson[s])
foreach(folder IN LISTS shipped)
    install(DIRECTORY ${resources}/${folder} DESTINATION ${data_folder}
        PATTERN __pycache__ EXCLUDE
        REGEX "\\.(py|slurm)$" PERMISSIONS ${CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS})
    file(CREATE_LINK ${resources}/${folder} ${PROJECT_BINARY_DIR}/share/optiscope/${folder} SYMBOLIC)
endforeach()

install(FILES README.md DESTINATION ${manual_folder})
install(DIRECTORY docs DESTINATION ${manual_folder})
# The manual's links to examples lead through this.
file(RELATIVE_PATH data_from_manual /${manual_folder} /${data_folder})
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/packaging)
file(CREATE_LINK ${data_from_manual} ${PROJECT_BINARY_DIR}/packaging/resources SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/packaging/resources DESTINATION ${manual_folder})

install(FILES ${resources}/packaging/optiscope.desktop DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/applications)
install(FILES ${resources}/packaging/optiscope.xml DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/mime/packages)
install(FILES ${resources}/icons/optiscope.svg DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/icons/hicolor/scalable/apps)

# The desktop learns of the file types from its databases. In a package, dpkg's triggers refresh them.
install(CODE "set(shared ${CMAKE_INSTALL_DATAROOTDIR})" CODE [[
    cmake_path(ABSOLUTE_PATH shared BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
    if("$ENV{DESTDIR}" STREQUAL "")
        execute_process(COMMAND update-mime-database "${shared}/mime" ERROR_QUIET)
        execute_process(COMMAND update-desktop-database "${shared}/applications" ERROR_QUIET)
    endif()
]] COMPONENT databases)

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Optiscope developers")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS ${CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS})
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "laboratory that shows optimisation as it happens")

set(CPACK_DEBIAN_DESKTOP_PACKAGE_NAME optiscope)
set(CPACK_DEBIAN_DESKTOP_DESCRIPTION [[
Play, step and rewind swarms, evolution, deterministic global search, the
simplex method and contact problems, on built-in or your own problems.
Compare methods with statistics, and export the figures. The same solvers
run from the command line, without a display.]])
# What is loaded at run time, which dpkg-shlibdeps cannot see. Qt's SVG plug-ins are in its SVG library's
# package; the platform plug-ins have moved between libqt6gui6 and qt6-qpa-plugins.
set(CPACK_DEBIAN_DESKTOP_PACKAGE_DEPENDS
    "qt6-qpa-plugins, libgl1, libegl-mesa0, libgl1-mesa-dri, fonts-dejavu-core, hicolor-icon-theme")
set(CPACK_DEBIAN_DESKTOP_PACKAGE_RECOMMENDS "shared-mime-info, desktop-file-utils, qt6-wayland")
set(CPACK_DEBIAN_DESKTOP_PACKAGE_SUGGESTS "ffmpeg, python3, optiscope-mpi")

set(CPACK_DEBIAN_MPI_PACKAGE_NAME optiscope-mpi)
set(CPACK_DEBIAN_MPI_DESCRIPTION [[
This package has optiscope-mpi, which spreads studies, island models and
contact problems over the processes of an MPI job. It needs no GUI library.]])
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "openmpi-bin")
set(CPACK_DEBIAN_MPI_PACKAGE_SUGGESTS "optiscope")
include(CPack)
