# Every test program runs on one rank. Those that can also run on several, more than a small
# machine has cores, so that ranks without atoms or modes occur.

find_package(GTest REQUIRED)

add_library(se1p_test_main STATIC support/test_main.cpp)
target_link_libraries(se1p_test_main PUBLIC se1p_support GTest::gmock)

# se1p_test(NAME PROGRAM [RANKS n] [FILTER pattern] [LABELS label...] [ENVIRONMENT name=value...])
function(se1p_test name program)
  cmake_parse_arguments(arg "" "RANKS;FILTER" "LABELS;ENVIRONMENT" ${ARGN})
  set(command $<TARGET_FILE:${program}>)
  if(arg_FILTER)
    list(APPEND command --gtest_filter=${arg_FILTER})
  endif()
  if(arg_RANKS)
    list(PREPEND command ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${arg_RANKS} ${MPIEXEC_PREFLAGS})
  else()
    set(arg_RANKS 1)
  endif()
  if(arg_RANKS GREATER 2) # so that a waiting rank of MPICH gives up its core
    list(APPEND arg_ENVIRONMENT MPIR_CVAR_CH4_PROGRESS_THROTTLE=1
         MPIR_CVAR_CH4_PROGRESS_THROTTLE_NO_PROGRESS_COUNT=4)
  endif()
  add_test(NAME ${name} COMMAND ${command})
  set_tests_properties(${name} PROPERTIES PROCESSORS ${arg_RANKS} LABELS "${arg_LABELS}" TIMEOUT 300
                       SKIP_RETURN_CODE 77 ENVIRONMENT "OMP_WAIT_POLICY=passive;${arg_ENVIRONMENT}")
endfunction()

set(two_nodes MPIR_CVAR_NUM_CLIQUES=2) # MPICH then treats the machine as two

add_subdirectory(core)
add_subdirectory(plan)
if(SE1P_PLUGIN AND SE1P_LAMMPS_LIBRARY)
  add_subdirectory(lammps)
endif()
