"""From a scene, which says what to show, to shapes with places and colours."""
