# The programs that the Python scripts in this folder run.

find_package(benchmark REQUIRED)

function(se1p_bench_program name)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE se1p_support ${ARGN})
endfunction()

se1p_bench_program(sweep)
se1p_bench_program(stages benchmark::benchmark SE1P::fftw)
se1p_bench_program(fixture)
se1p_bench_program(footprint)
se1p_bench_program(ranks)
se1p_bench_program(projection)
se1p_bench_program(error_checks)
se1p_bench_program(paper_studies)

# It is preloaded into LAMMPS, whose MPI it uses.
add_library(own_cores MODULE own_cores.cpp)
set_target_properties(own_cores PROPERTIES CXX_VISIBILITY_PRESET default)
target_link_libraries(own_cores PRIVATE MPI::MPI_CXX ${CMAKE_DL_LIBS})
