apiVersion: 1
providers:
  - name: LORE
    folder: LORE
    type: file
    options:
      path: /etc/lore/dashboards
