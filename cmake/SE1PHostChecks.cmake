# Finds out at once whether the plugin can be compiled for this LAMMPS, and what it has.

set(oldest "The oldest LAMMPS that is known to work is that of 29 Aug 2024.")
# Kspace styles could not be plugins before this.
if(SE1P_LAMMPS_VERSION LESS 20220401)
  message(FATAL_ERROR "The LAMMPS in ${lammps_headers} is too old: its version is "
          "${SE1P_LAMMPS_RELEASE}. ${oldest} Name a newer one with -D CMAKE_PREFIX_PATH or "
          "-D LAMMPS_SOURCE_DIR, or use pip, which brings its own.")
elseif(SE1P_LAMMPS_VERSION LESS 20240829)
  message(WARNING "SE1P has not been tried with LAMMPS ${SE1P_LAMMPS_RELEASE}. ${oldest}")
endif()

if(NOT TARGET MPI::MPI_CXX)
  find_package(MPI REQUIRED COMPONENTS CXX)
endif()

# The first updates of 22 Jul 2025 do not install this header. atom.h needs only a name from it, for a
# function that the plugin does not call.
set(lammps_includes ${lammps_headers})
if(SE1P_LAMMPS_VERSION GREATER 20250101 AND NOT EXISTS ${lammps_headers}/json_fwd.h)
  file(CONFIGURE OUTPUT stand_ins/json_fwd.h CONTENT "namespace LAMMPS_NS { class json; }\n")
  list(APPEND lammps_includes ${PROJECT_BINARY_DIR}/stand_ins)
endif()

# Sets RESULT to whether the code compiles with the host's headers, and `output` to the messages.
function(se1p_try_host result code)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(folder ${PROJECT_BINARY_DIR}/CMakeFiles/se1p_host)
  file(WRITE ${folder}/try.cpp "${code}\n")
  list(TRANSFORM lammps_definitions PREPEND -D)
  try_compile(se1p_compiles ${folder}/build ${folder}/try.cpp LINK_LIBRARIES MPI::MPI_CXX
              COMPILE_DEFINITIONS ${lammps_definitions}
              CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${lammps_includes}" OUTPUT_VARIABLE output)
  set(${result} ${se1p_compiles} PARENT_SCOPE)
  set(output "${output}" PARENT_SCOPE)
  unset(se1p_compiles CACHE)
endfunction()

set(includes "")
foreach(header atom bond angle citeme comm compute dihedral domain error exceptions fix force group
               input kspace library memory modify neigh_list neighbor pair platform region timer update variable)
  string(APPEND includes "#include \"${header}.h\"\n")
endforeach()
se1p_try_host(usable "${includes}")
if(NOT usable)
  string(REGEX MATCH "error: [^\n]*" complaint "${output}")
  message(FATAL_ERROR "The headers of LAMMPS ${SE1P_LAMMPS_RELEASE} in ${lammps_headers} cannot be "
          "compiled:\n  ${complaint}\nSome versions of LAMMPS do not install all the headers that "
          "the others include. Build against its source instead, with "
          "-D LAMMPS_SOURCE_DIR=<lammps>/src. ${oldest}")
endif()

# In 2026, one registry for the whole process replaced the style maps of each instance.
se1p_try_host(has_maps "#include \"force.h\"\nauto maps = &LAMMPS_NS::Force::kspace_map;")
if(has_maps)
  list(APPEND lammps_definitions SE1P_STYLE_MAPS)
endif()
