# Marks the root for Bazel. The one target, in BUILD, needs no other repository.
