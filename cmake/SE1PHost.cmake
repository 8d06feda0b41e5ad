# Finds the LAMMPS that will load the plugin, and its MPI. In order of precedence, it is
#   the src folder of a source tree                   -D LAMMPS_SOURCE_DIR=...
#   the lammps wheel in a Python environment          -D SE1P_HOST_PYTHON=...
#   an installed LAMMPS                               -D CMAKE_PREFIX_PATH=...
# Defines MPI::MPI_CXX; and, for the plugin, the target se1p_lammps_headers, SE1P_LAMMPS_VERSION
# as a number, and SE1P_LAMMPS_RELEASE as lmp -h prints it, with the update.
# The tests also need SE1P_LAMMPS_LIBRARY, which is found except for a source tree.

set(LAMMPS_SOURCE_DIR "" CACHE PATH "The src folder of a LAMMPS source tree")
set(SE1P_HOST_PYTHON "" CACHE FILEPATH "A Python that has the lammps and mpich wheels")
set(LAMMPS_SIZES smallbig CACHE STRING "The integer sizes of the LAMMPS built from the source tree")
option(BUILD_MPI "Whether the LAMMPS built from the source tree uses MPI" ON)
set(MPI_CXX_SKIP_MPICXX ON)

if(SKBUILD AND NOT SE1P_HOST_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  set(SE1P_HOST_PYTHON ${Python_EXECUTABLE})
endif()

function(se1p_version_number year month day)
  math(EXPR number "10000 * ${year} + 100 * ${month} + ${day}")
  set(SE1P_LAMMPS_VERSION ${number} PARENT_SCOPE)
endfunction()

# Reads 2025.7.22.4 or 20250722.
macro(se1p_read_version version)
  if("${version}" MATCHES "^([0-9]+)\\.([0-9]+)\\.([0-9]+)")
    se1p_version_number(${CMAKE_MATCH_1} ${CMAKE_MATCH_2} ${CMAKE_MATCH_3})
  elseif("${version}" MATCHES "^20[0-9][0-9][0-9][0-9][0-9][0-9]")
    set(SE1P_LAMMPS_VERSION ${CMAKE_MATCH_0})
  else()
    message(FATAL_ERROR "Cannot read the LAMMPS version '${version}'")
  endif()
endmacro()

if(LAMMPS_SOURCE_DIR)
  find_path(lammps_headers version.h PATHS ${LAMMPS_SOURCE_DIR} PATH_SUFFIXES src NO_DEFAULT_PATH
            NO_CACHE)
  if(NOT lammps_headers)
    message(FATAL_ERROR "LAMMPS_SOURCE_DIR must be the src folder of LAMMPS, which has version.h")
  endif()
  file(STRINGS ${lammps_headers}/version.h line REGEX "define LAMMPS_VERSION")
  string(REGEX REPLACE ".*\"(.*)\".*" "\\1" SE1P_LAMMPS_RELEASE "${line}")
  file(STRINGS ${lammps_headers}/version.h update REGEX "^#define LAMMPS_UPDATE")
  if(update MATCHES "\"(.*)\"")
    string(APPEND SE1P_LAMMPS_RELEASE " - ${CMAKE_MATCH_1}")
  endif()
  string(REGEX MATCH "\"([0-9]+) ([A-Za-z][a-z][a-z])[a-z]* ([0-9]+)" line "${line}")
  set(months None Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec)
  list(FIND months "${CMAKE_MATCH_2}" month)
  se1p_version_number(${CMAKE_MATCH_3} ${month} ${CMAKE_MATCH_1})
  string(TOUPPER "LAMMPS_${LAMMPS_SIZES}" lammps_definitions)
  if(NOT BUILD_MPI)
    add_library(MPI::MPI_CXX INTERFACE IMPORTED)
    target_include_directories(MPI::MPI_CXX INTERFACE ${lammps_headers}/STUBS)
  endif()
elseif(SE1P_HOST_PYTHON)
  execute_process(COMMAND ${SE1P_HOST_PYTHON} ${CMAKE_CURRENT_LIST_DIR}/locate_wheels.py
                  OUTPUT_VARIABLE wheels OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  list(POP_FRONT wheels version lammps_headers SE1P_LAMMPS_LIBRARY mpi_prefix mpi_library)
  se1p_read_version(${version})
  set(lammps_definitions LAMMPS_SMALLBIG)
  add_library(MPI::MPI_CXX SHARED IMPORTED)
  set_target_properties(MPI::MPI_CXX PROPERTIES IMPORTED_LOCATION ${mpi_library}
                        INTERFACE_INCLUDE_DIRECTORIES ${mpi_prefix}/include
                        INTERFACE_COMPILE_DEFINITIONS MPICH_SKIP_MPICXX)
  set(MPI_CXX_COMPILER ${mpi_prefix}/bin/mpicxx)
  set(MPIEXEC_EXECUTABLE ${mpi_prefix}/bin/mpiexec)
  set(MPIEXEC_NUMPROC_FLAG -n)
elseif(SE1P_PLUGIN)
  include(SE1PInstalledHost)
  file(READ ${lammps_description} description)
  string(REGEX REPLACE ".*Version: *([^\n]*).*" "\\1" version "${description}")
  se1p_read_version("${version}")
  string(REGEX MATCH "LAMMPS_(SMALL|BIG)(SMALL|BIG)" lammps_definitions "${description}")
endif()

if(SE1P_LAMMPS_LIBRARY)
  file(STRINGS ${SE1P_LAMMPS_LIBRARY} banner REGEX "Massively Parallel Simulator - [0-9]" LIMIT_COUNT 1)
  string(REGEX REPLACE ".*Simulator - " "" SE1P_LAMMPS_RELEASE "${banner}")
  # Wheels before 2025, like builds on older Red Hat systems, have the std::string of before C++11.
  file(STRINGS ${SE1P_LAMMPS_LIBRARY} symbol REGEX "LAMMPS_NS5Error3allERK" LIMIT_COUNT 1)
  if(symbol MATCHES "allERKSs")
    set(SE1P_OLD_STRING_ABI ON)
  endif()
  # A destructor is reached through a style's second base class only if it is virtual there.
  file(STRINGS ${SE1P_LAMMPS_LIBRARY} symbol REGEX "_ZThn[0-9]+_N9LAMMPS_NS14EwaldElectrodeD0Ev"
       LIMIT_COUNT 1)
  if(symbol)
    list(APPEND lammps_definitions SE1P_ELECTRODE_DESTRUCTOR)
  endif()
endif()

if(SE1P_PLUGIN)
  include(SE1PHostChecks)
  message(STATUS "Building for LAMMPS ${SE1P_LAMMPS_RELEASE} in ${lammps_headers}")
  add_library(se1p_lammps_headers INTERFACE)
  target_include_directories(se1p_lammps_headers SYSTEM INTERFACE ${lammps_includes})
  if(IS_DIRECTORY ${lammps_headers}/ELECTRODE)
    target_include_directories(se1p_lammps_headers SYSTEM INTERFACE ${lammps_headers}/ELECTRODE)
  endif()
  target_compile_definitions(se1p_lammps_headers INTERFACE ${lammps_definitions})
  target_link_libraries(se1p_lammps_headers INTERFACE MPI::MPI_CXX)
elseif(NOT TARGET MPI::MPI_CXX)
  find_package(MPI REQUIRED COMPONENTS CXX)
endif()
