# For docker-compose.yml. On Kubernetes, the ServiceMonitor does this.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: lore
    metrics_path: /q/metrics
    authorization:
      credentials_file: /tmp/token
    # A name has an address for each replica. With a final dot, it is tried under no search domain.
    dns_sd_configs:
      - names: [geo., feature., train., predict., viz.]
        type: A
        port: 8080
