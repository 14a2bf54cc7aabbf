# add_subdirectory(glowtext-micro), then target_link_libraries(your_firmware PRIVATE glowtext::micro)
cmake_minimum_required(VERSION 3.13)
project(glowtext_micro VERSION @VERSION@ LANGUAGES C)

file(GLOB_RECURSE sources src/*.c)
add_library(glowtext_micro STATIC ${sources})
add_library(glowtext::micro ALIAS glowtext_micro)
target_include_directories(glowtext_micro PUBLIC src)
target_compile_features(glowtext_micro PRIVATE c_std_99)
