# Who is told of Prometheus's alerts. Nobody is, until you fill in a receiver below and remove the
# "#> " before its lines. See docs/notifications.md.
route:
  receiver: mail
  group_by: [alertname, plant]
  group_wait: 10s
  group_interval: 1m
  repeat_interval: 4h
  routes:
    - matchers: ['severity="critical"']
      receiver: page
      repeat_interval: 10m
      continue: true
    - receiver: mail

receivers:
  - name: mail
    #> email_configs:
    #>   - to: operators@example.com
    #>     from: heliostream@example.com
    #>     smarthost: mail.example.com:587
    #>     require_tls: true
    #>     auth_username: heliostream
    #>     auth_password_file: /run/secrets/smtp_password
    #>     send_resolved: true

  # Opsgenie, Pushover, Telegram and others take the place of PagerDuty in the same way.
  - name: page
    #> pagerduty_configs:
    #>   - url: https://events.pagerduty.com/v2/enqueue
    #>     routing_key_file: /run/secrets/pager_key
    #>     description: "{{ (index .Alerts 0).Annotations.summary }}"
