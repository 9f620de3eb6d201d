{{- if include "retune.createsPriorityClass" . }}
apiVersion: scheduling.k8s.io/v1
kind: PriorityClass
metadata:
  name: {{ include "retune.priorityClass" . | quote }}
  labels:
    {{- include "retune.labels" (list $ "worker") | nindent 4 }}
# Below the usual 0, but above the -10 under which the cluster autoscaler adds no nodes.
value: -5
preemptionPolicy: Never
description: Retune's workers make room for any other pod.
---
{{- end }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "retune.metadata" (list $ "worker") | nindent 2 }}
spec:
  replicas: {{ int .Values.worker.replicas }}
  # Each worker takes a whole core, so there may be no room for extra ones.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 0, maxUnavailable: 25%}
  selector:
    matchLabels:
      {{- include "retune.selector" (list $ "worker") | nindent 6 }}
  template:
    {{- include "retune.servicePod" (list $ "worker" dict) | nindent 4 }}
