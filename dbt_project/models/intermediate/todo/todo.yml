models:
  - {name: int_areas_without_results, description: Each area that has some input and no result.}
