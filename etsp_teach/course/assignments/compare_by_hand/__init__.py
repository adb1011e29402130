"""The worksheet on judging tours: the spanning tree, efficiency, and the other methods."""
