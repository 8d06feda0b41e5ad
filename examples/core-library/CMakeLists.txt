cmake_minimum_required(VERSION 3.20)
project(madelung CXX)

find_package(SE1P REQUIRED)
add_executable(madelung madelung.cpp)
target_link_libraries(madelung SE1P::core)
