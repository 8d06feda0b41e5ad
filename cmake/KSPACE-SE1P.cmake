# The package's part of the build of LAMMPS. tools/install-in-tree puts it in cmake/Modules/Packages.

if(CMAKE_CXX_STANDARD LESS 17)
  message(FATAL_ERROR "The KSPACE-SE1P package needs -D CMAKE_CXX_STANDARD=17 or later")
endif()

set(SE1P_PACKAGE_DIR ${LAMMPS_SOURCE_DIR}/KSPACE-SE1P)
include(${SE1P_PACKAGE_DIR}/cmake/SE1PCore.cmake)
if(BUILD_MPI)
  target_link_libraries(se1p_core PUBLIC MPI::MPI_CXX)
else()
  target_include_directories(se1p_core PUBLIC ${LAMMPS_SOURCE_DIR}/STUBS)
endif()
target_link_libraries(lammps PRIVATE $<BUILD_INTERFACE:se1p_core>)
file(GLOB se1p_sources CONFIGURE_DEPENDS ${SE1P_PACKAGE_DIR}/*/*.cpp)
# The core and the back end are libraries, and only a plugin needs to know what has loaded it.
list(FILTER se1p_sources EXCLUDE REGEX "/(core|kokkos)/[^/]*$|/loaded_objects.cpp$")
target_sources(lammps PRIVATE ${se1p_sources})

if(PKG_KOKKOS)
  include(${SE1P_PACKAGE_DIR}/cmake/SE1PKokkos.cmake)
  RegisterStyles(${SE1P_PACKAGE_DIR}/kokkos)
  target_include_directories(lammps PRIVATE ${SE1P_PACKAGE_DIR}/kokkos)
  target_link_libraries(lammps PRIVATE $<BUILD_INTERFACE:se1p_kokkos>)
endif()
