# The plan is a pure function, so this program has no LAMMPS in it.

set(sources explain.cpp known_styles.cpp obstacles.cpp run_plan.cpp)
list(TRANSFORM sources PREPEND ${SE1P_PACKAGE_DIR}/plan/)
add_executable(test_plan test_run_plan.cpp ${sources})
set_target_properties(test_plan PROPERTIES UNITY_BUILD ON)
target_compile_options(test_plan PRIVATE -O0)
target_link_libraries(test_plan PRIVATE se1p_test_main)
se1p_test(plan.RunPlan test_plan LABELS plan)
