{{- with .Values.serviceAccount }}
{{- if .create }}
apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "retune.serviceAccount" $ | quote }}
  namespace: {{ quote $.Release.Namespace }}
  labels:
    {{- include "retune.release" $ | nindent 4 }}
  annotations: {{ toJson (.annotations | default dict) }}
automountServiceAccountToken: false
{{- end }}
{{- end }}
