{{- with .Values.monitoring.podMonitor }}
{{- if .enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  {{- include "retune.metadata" (list $ "metrics") | nindent 2 }}
    {{- with include "retune.operatorLabels" (list $ .labels) }}{{ nindent 4 . }}{{ end }}
spec:
  selector:
    matchLabels:
      {{- include "retune.release" $ | nindent 6 }}
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [coordinator, worker]}
  podMetricsEndpoints:
    - port: http
      path: /q/metrics
      interval: {{ .interval }}
      # The dashboards and alerts know the jobs retune-coordinator and retune-worker.
      relabelings:
        - sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_component]
          targetLabel: job
          replacement: retune-$1
{{- end }}
{{- end }}
{{- with .Values.monitoring.alerts }}
{{- if .enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "retune.metadata" (list $ "alerts") | nindent 2 }}
    {{- with include "retune.operatorLabels" (list $ .labels) }}{{ nindent 4 . }}{{ end }}
spec:
  {{- $rules := $.Files.Get "alerts.yaml" | replace "{job=" (printf "{namespace=%q,job=" $.Release.Namespace) }}
  {{- /* absent() keeps no label of a comparison, and Alertmanager routes by the namespace. */}}
  {{- $rules | replace "{severity:" (printf "{namespace: %q, severity:" $.Release.Namespace) | nindent 2 }}
{{- end }}
{{- end }}
{{- with .Values.monitoring.dashboards }}
{{- if .enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "retune.metadata" (list $ "dashboards") | nindent 2 }}
    {{- with .labels }}{{ toYaml . | nindent 4 }}{{ end }}
data:
  {{- ($.Files.Glob "dashboards/*.json").AsConfig | nindent 2 }}
{{- end }}
{{- end }}
