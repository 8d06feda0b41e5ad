# Defines se1pplugin. It takes LAMMPS and MPI from the process that loads it: a second copy of MPI
# in one process corrupts the first.

file(GLOB se1p_style_sources CONFIGURE_DEPENDS ${SE1P_PACKAGE_DIR}/*.cpp ${SE1P_PACKAGE_DIR}/*/*.cpp)
list(FILTER se1p_style_sources EXCLUDE REGEX "/(core|kokkos)/[^/]*$")
add_library(se1p_styles STATIC ${se1p_style_sources})
set_target_properties(se1p_styles PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 40)
# This file turns the headers of the styles into lists, which would break the files after it.
set_source_files_properties(${SE1P_PACKAGE_DIR}/plugin/se1pplugin.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(se1p_styles PUBLIC se1p_core se1p_lammps_headers ${CMAKE_DL_LIBS})
target_compile_definitions(se1p_styles PRIVATE SE1P_LAMMPS_VERSION=${SE1P_LAMMPS_VERSION}
                           "SE1P_LAMMPS_RELEASE=\"${SE1P_LAMMPS_RELEASE}\"")
if(SE1P_OLD_STRING_ABI)
  # The plugin then needs a core of its own, while the installed library keeps the usual ABI.
  target_sources(se1p_styles PRIVATE ${se1p_core_sources})
  target_link_libraries(se1p_styles PRIVATE SE1P::fftw hwy::hwy)
  target_compile_definitions(se1p_styles PRIVATE _GLIBCXX_USE_CXX11_ABI=0
                             $<TARGET_PROPERTY:se1p_core,COMPILE_DEFINITIONS>)
else()
  target_sources(se1p_styles PRIVATE $<TARGET_OBJECTS:se1p_core>)
endif()
if(SE1P_KOKKOS)
  target_compile_definitions(se1p_styles PRIVATE SE1P_KOKKOS)
  target_link_libraries(se1p_styles PUBLIC se1p_kokkos)
endif()

# Another LAMMPS may lack some of these symbols. If they are weak, the plugin still loads there, and
# can say that it does not fit. Weak references also let --as-needed drop the MPI library. The
# wheel also takes OpenMP from LAMMPS's wheel, so that it needs no library of the system's.
if(SKBUILD)
  set(weak_openmp --weaken-symbol=GOMP_* --weaken-symbol=omp_*)
endif()
add_custom_command(TARGET se1p_styles POST_BUILD VERBATIM
  COMMAND ${CMAKE_OBJCOPY} --wildcard --weaken-symbol=*LAMMPS_NS* --weaken-symbol=_ZN3fmt*
          --weaken-symbol=MPI_* --weaken-symbol=_Z[0-9]*MPI_* --weaken-symbol=ompi_* ${weak_openmp}
          $<TARGET_FILE:se1p_styles>)

file(CONFIGURE OUTPUT se1pplugin_empty.cpp CONTENT "// All the code comes from se1p_styles.\n")
add_library(se1pplugin MODULE ${PROJECT_BINARY_DIR}/se1pplugin_empty.cpp)
set_target_properties(se1pplugin PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(se1pplugin PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,se1p_styles>)
# Some versions of LAMMPS close the library while its styles are alive; nodelete keeps their code.
target_link_options(se1pplugin PRIVATE LINKER:-z,nodelete LINKER:--as-needed)
