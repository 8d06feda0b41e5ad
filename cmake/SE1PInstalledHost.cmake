# Finds an installed LAMMPS, all of whose parts are under one prefix. Sets lammps_headers,
# lammps_description (its pkg-config file) and SE1P_LAMMPS_LIBRARY.
#
# The pkg-config file is read, since the CMake files of a moved installation point nowhere.

file(TO_CMAKE_PATH "$ENV{CMAKE_PREFIX_PATH}" prefixes)
set(folders lib lib64 lib/${CMAKE_LIBRARY_ARCHITECTURE} .)
list(TRANSFORM folders APPEND /pkgconfig OUTPUT_VARIABLE pkgconfig_folders)
foreach(prefix IN LISTS CMAKE_PREFIX_PATH prefixes CMAKE_SYSTEM_PREFIX_PATH)
  unset(lammps_description)
  unset(lammps_headers)
  unset(SE1P_LAMMPS_LIBRARY)
  set(here PATHS ${prefix} NO_DEFAULT_PATH NO_CACHE PATH_SUFFIXES)
  find_file(lammps_description liblammps.pc ${here} ${pkgconfig_folders})
  find_path(lammps_headers kspace.h ${here} include/lammps include)
  find_library(SE1P_LAMMPS_LIBRARY lammps ${here} ${folders})
  if(lammps_description AND lammps_headers AND SE1P_LAMMPS_LIBRARY)
    set(lammps_prefix ${prefix})
    break()
  endif()
endforeach()

string(CONCAT cure "An installation has include/lammps/kspace.h, the shared library liblammps.so and "
       "liblammps.pc. Name one with -D CMAKE_PREFIX_PATH=<installation>, or a source tree with "
       "-D LAMMPS_SOURCE_DIR=<lammps>/src, or run tools/build, which installs one.")
if(NOT lammps_prefix IN_LIST CMAKE_PREFIX_PATH)
  # A prefix may be meant for another library, but one without any headers is a mistake.
  foreach(prefix IN LISTS CMAKE_PREFIX_PATH)
    if(NOT IS_DIRECTORY ${prefix})
      message(FATAL_ERROR "CMAKE_PREFIX_PATH names ${prefix}, which does not exist. ${cure}")
    elseif(NOT IS_DIRECTORY ${prefix}/include AND NOT EXISTS ${prefix}/hwy-config.cmake)
      message(FATAL_ERROR "CMAKE_PREFIX_PATH names ${prefix}, which holds no LAMMPS. ${cure}")
    endif()
  endforeach()
  if(NOT lammps_prefix)
    message(FATAL_ERROR "No LAMMPS was found. ${cure}")
  elseif(CMAKE_PREFIX_PATH)
    message(WARNING "CMAKE_PREFIX_PATH holds no LAMMPS, so the one in ${lammps_prefix} is used. ${cure}")
  endif()
endif()
