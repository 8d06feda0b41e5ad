# Defines se1p_kokkos, the back end of the kk styles, with one of these:
#   the Kokkos inside a LAMMPS built with KOKKOS      -D LAMMPS_BINARY_DIR=<its build folder>
#   an installed Kokkos                               -D Kokkos_ROOT=...
#   Debian's libtrilinos-kokkos-dev, whose CMake files do not stand alone

set(LAMMPS_BINARY_DIR "" CACHE PATH "The build folder of a LAMMPS with the KOKKOS package")

add_library(se1p_kokkos STATIC ${SE1P_PACKAGE_DIR}/kokkos/kokkos_gridder.cpp)
target_link_libraries(se1p_kokkos PUBLIC se1p_core PRIVATE ${CMAKE_DL_LIBS})
# Kokkos keeps state in inline functions, of which a process must have one copy.
set_target_properties(se1p_kokkos PROPERTIES POSITION_INDEPENDENT_CODE ON
                      CXX_VISIBILITY_PRESET default VISIBILITY_INLINES_HIDDEN OFF)

if(TARGET Kokkos::kokkos) # in the tree of LAMMPS
  target_link_libraries(se1p_kokkos PRIVATE Kokkos::kokkos)
elseif(LAMMPS_BINARY_DIR)
  # Only the headers: the code is the host's, since a second copy would be a second runtime.
  set(sources ${lammps_headers}/../lib/kokkos)
  if(NOT EXISTS ${LAMMPS_BINARY_DIR}/lib/kokkos/KokkosCore_config.h OR NOT EXISTS ${sources})
    message(FATAL_ERROR "LAMMPS_BINARY_DIR needs LAMMPS_SOURCE_DIR, and a build with KOKKOS")
  endif()
  file(STRINGS ${LAMMPS_BINARY_DIR}/lib/kokkos/KokkosCore_config.h standard
       REGEX "^#define KOKKOS_ENABLE_CXX2[0-9]" LIMIT_COUNT 1)
  if(standard MATCHES "CXX(2[0-9])") # Kokkos 5 needs C++20
    target_compile_features(se1p_kokkos PRIVATE cxx_std_${CMAKE_MATCH_1})
  endif()
  target_include_directories(se1p_kokkos SYSTEM PRIVATE
    ${LAMMPS_BINARY_DIR}/lib/kokkos ${LAMMPS_BINARY_DIR}/lib/kokkos/core/src ${sources}/core/src
    ${sources}/containers/src ${sources}/tpls/desul/include ${sources}/tpls/mdspan/include)
else()
  find_library(SE1P_TRILINOS_KOKKOS trilinos_kokkoscore)
  if(SE1P_TRILINOS_KOKKOS AND NOT Kokkos_ROOT)
    find_path(SE1P_TRILINOS_INCLUDE_DIR Kokkos_Core.hpp PATH_SUFFIXES trilinos REQUIRED)
    target_include_directories(se1p_kokkos SYSTEM PRIVATE ${SE1P_TRILINOS_INCLUDE_DIR})
    target_link_libraries(se1p_kokkos PRIVATE ${SE1P_TRILINOS_KOKKOS})
  else()
    find_package(Kokkos REQUIRED)
    # Kokkos sends this target to nvcc with a launcher of its own, which does not see past another.
    set_target_properties(se1p_kokkos PROPERTIES CXX_COMPILER_LAUNCHER "")
    if(CUDA IN_LIST Kokkos_DEVICES)
      if(CUDA_RELOCATABLE_DEVICE_CODE IN_LIST Kokkos_OPTIONS)
        message(FATAL_ERROR "The plugin needs a Kokkos without relocatable device code")
      endif()
      # These would link with nvcc, which moves --whole-archive and so leaves the plugin empty.
      set_target_properties(Kokkos::kokkoscore PROPERTIES INTERFACE_LINK_OPTIONS "")
    endif()
    target_link_libraries(se1p_kokkos PRIVATE Kokkos::kokkos)
  endif()
endif()
