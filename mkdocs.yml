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
