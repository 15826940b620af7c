"""What the kernels of all packages share: prefetching, buffers and character classes."""
