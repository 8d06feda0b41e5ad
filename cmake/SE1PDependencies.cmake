# The libraries that the core links, apart from MPI. It is installed for users of the core.

find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(hwy 1.0 CONFIG REQUIRED)

if(NOT TARGET SE1P::fftw)
  find_path(FFTW3_INCLUDE_DIR fftw3.h REQUIRED)
  find_library(FFTW3_LIBRARY fftw3 REQUIRED)
  add_library(SE1P::fftw UNKNOWN IMPORTED)
  set_target_properties(SE1P::fftw PROPERTIES IMPORTED_LOCATION ${FFTW3_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${FFTW3_INCLUDE_DIR})
endif()
