# What cmake --install and CPack install.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# What the examples write when they are run in a clone.
set(se1p_outputs_left_out REGEX
    "/(log\\.[^/]*|converted\\.data|__pycache__|[^/]*\\.(dx|lammpstrj|profile|restart|png))$" EXCLUDE)

if(SKBUILD)
  include(SE1PWheel)
  return()
endif()

if(SE1P_PLUGIN)
  set_target_properties(se1pplugin PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS se1pplugin LIBRARY DESTINATION lib/lammps/plugins)
endif()
install(DIRECTORY examples potentials DESTINATION ${CMAKE_INSTALL_DATADIR}/se1p ${se1p_outputs_left_out})
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/se1p)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/SE1P)
install(TARGETS se1p_core EXPORT SE1PTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
foreach(header report.h screened_coulomb.h settings.h solver.h types.h)
  install(FILES ${SE1P_PACKAGE_DIR}/core/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/se1p)
endforeach()
install(EXPORT SE1PTargets NAMESPACE SE1P:: DESTINATION ${config_dir})
configure_package_config_file(cmake/SE1PConfig.cmake.in SE1PConfig.cmake
                              INSTALL_DESTINATION ${config_dir})
write_basic_package_version_file(SE1PConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/SE1PConfig.cmake ${PROJECT_BINARY_DIR}/SE1PConfigVersion.cmake
              cmake/SE1PDependencies.cmake DESTINATION ${config_dir})

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_NAME se1p)
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "/build/")
include(CPack)
