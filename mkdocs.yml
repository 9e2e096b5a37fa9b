# The manual that ships in the plugin's zip; `mvn package` builds it.
site_name: Landquilt
use_directory_urls: false
theme:
  name: null
  custom_dir: docs/theme
plugins: []
exclude_docs: |
  /pictures/
  /theme/
  /requirements.txt
not_in_nav: /reference/*
nav:
  - README.md
  - install.md
  - tutorial.md
  - paint.md
  - sample-project.md
  - Recipes:
      - recipes/forest-map.md
      - recipes/change-since-1950.md
      - recipes/accuracy-statement.md
  - Inputs and outputs:
      - methods/scenes.md
      - study-area.md
      - surveys.md
      - training-data.md
      - rasters-and-tables.md
      - coordinate-systems.md
      - warnings.md
      - layers-in-qgis.md
      - reports.md
  - Methods:
      - methods/classify.md
      - methods/pretrained.md
      - methods/regions.md
      - methods/accuracy.md
      - methods/change.md
      - methods/maxlikelihood.md
      - methods/pyramid.md
      - methods/regionmerge.md
      - Their tuning: methods/contextual-tuning.md
      - methods/spice.md
      - methods/transforms.md
      - methods/aerialphoto.md
      - methods/texture.md
      - methods/multiresolution.md
      - Texture segmentation: methods/linkpyramid.md
      - benchmarks.md
  - Scripting:
      - reference/README.md
      - command-line.md
      - qgis_process: qgis-process.md
      - java.md
      - model-format.md
  - Maintaining:
      - architecture.md
      - publishing.md
