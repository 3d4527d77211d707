sources:
  - name: raw
    tables:
      - name: providers
