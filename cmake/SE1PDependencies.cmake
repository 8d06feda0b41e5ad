# The libraries that the core links, apart from MPI. It is installed for users of the core.

# Stops, and names the package that has WHAT on each kind of system.
function(se1p_missing what debian fedora conda)
  message(FATAL_ERROR "SE1P needs ${what}, which was not found. Install it with one of\n"
          "  sudo apt-get install ${debian}    (Debian, Ubuntu)\n"
          "  sudo dnf install ${fedora}    (Fedora)\n"
          "  conda install -c conda-forge ${conda}    (without root)\n"
          "If it is installed in a folder of its own, add that to CMAKE_PREFIX_PATH.")
endfunction()

find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(hwy 1.0 CONFIG QUIET)
if(NOT hwy_FOUND)
  se1p_missing("Highway 1.0 or later" libhwy-dev highway-devel libhwy)
endif()

if(NOT TARGET SE1P::fftw)
  find_path(FFTW3_INCLUDE_DIR fftw3.h)
  find_library(FFTW3_LIBRARY fftw3)
  if(NOT FFTW3_INCLUDE_DIR OR NOT FFTW3_LIBRARY)
    se1p_missing("FFTW 3" libfftw3-dev fftw-devel fftw)
  endif()
  add_library(SE1P::fftw UNKNOWN IMPORTED)
  set_target_properties(SE1P::fftw PROPERTIES IMPORTED_LOCATION ${FFTW3_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${FFTW3_INCLUDE_DIR})
  get_filename_component(se1p_fftw_folder "${FFTW3_LIBRARY}" DIRECTORY)
  find_library(FFTW3F_LIBRARY fftw3f HINTS ${se1p_fftw_folder})
  if(FFTW3F_LIBRARY)
    set_target_properties(SE1P::fftw PROPERTIES INTERFACE_LINK_LIBRARIES ${FFTW3F_LIBRARY}
                          INTERFACE_COMPILE_DEFINITIONS SE1P_FFTW_SINGLE)
  else()
    message(STATUS "FFTW was found without its single precision: SE1P's grids will be in double")
  endif()
endif()
