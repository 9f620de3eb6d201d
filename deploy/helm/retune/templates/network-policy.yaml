{{- if .Values.networkPolicy.enabled }}
{{- range $component := list "coordinator" "worker" }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "retune.metadata" (list $ $component) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "retune.selector" (list $ $component) | nindent 6 }}
  policyTypes: [Ingress]
  {{- /* A rule with no peers would admit everyone. */}}
  {{- $peers := $.Values.networkPolicy.httpFrom | default list }}
  {{- if and (eq $component "coordinator") (dig "autoscaling" "keda" "enabled" false $.Values.worker) }}
  {{- $keda := dict "kubernetes.io/metadata.name" ($.Values.worker.autoscaling.keda.namespace | default "keda") }}
  {{- $peers = append $peers (dict "namespaceSelector" (dict "matchLabels" $keda)) }}
  {{- end }}
  {{- with $peers }}
  ingress:
    - from: {{ toJson . }}
      ports: [{port: 8080}]
  {{- end }}
{{- end }}
{{- if not .Values.kafka.external.bootstrapServers }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "retune.metadata" (list $ "kafka") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "retune.selector" (list $ "kafka") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              {{- include "retune.release" . | nindent 14 }}
        {{- range .Values.networkPolicy.kafkaFrom }}
        - {{ toJson . }}
        {{- end }}
      ports: [{port: 9092}]
{{- end }}
{{- end }}
