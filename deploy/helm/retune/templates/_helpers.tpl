{{/* Short enough for the suffixes that Kubernetes adds to a StatefulSet's labels. */}}
{{- define "retune.name" -}}
{{- ternary .Release.Name (printf "%s-retune" .Release.Name) (contains "retune" .Release.Name) | trunc 45 | trimSuffix "-" -}}
{{- end -}}

{{- define "retune.release" -}}
app.kubernetes.io/name: retune
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{/* These take (list $ COMPONENT). */}}
{{- define "retune.selector" -}}
{{ include "retune.release" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end -}}

{{- define "retune.labels" -}}
{{ include "retune.selector" . }}
app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ (first .).Release.Service }}
{{- end -}}

{{- define "retune.metadata" -}}
name: {{ include "retune.name" (first .) }}-{{ last . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "retune.labels" . | nindent 2 }}
{{- end -}}

{{- define "retune.bundledBroker" -}}
{{- $service := printf "%s-kafka" (include "retune.name" .) -}}
{{ $service }}-0.{{ $service }}.{{ .Release.Namespace }}.svc:9092
{{- end -}}

{{/* These take (list $ POD_VALUES). */}}
{{- define "retune.pod" -}}
automountServiceAccountToken: false
# Service links would set KAFKA_* variables, which are read as client settings.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: 1000
  runAsGroup: 1000
  fsGroup: 1000
  seccompProfile: {type: RuntimeDefault}
imagePullSecrets: {{ toJson (first .).Values.imagePullSecrets }}
nodeSelector: {{ toJson (last .).nodeSelector }}
tolerations: {{ toJson (last .).tolerations }}
affinity: {{ toJson (last .).affinity }}
{{- end -}}

{{- define "retune.container" -}}
{{- $image := (last .).image -}}
image: {{ printf "%s:%s" $image.repository ($image.tag | default (first .).Chart.AppVersion) | quote }}
imagePullPolicy: {{ $image.pullPolicy }}
resources: {{ toJson (last .).resources }}
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: {drop: [ALL]}
{{- end -}}

{{/* "helm upgrade --reuse-values" leaves out values that the earlier chart did not have. */}}
{{- define "retune.createsPriorityClass" -}}
{{- if dig "priorityClass" "create" true .Values.worker }}yes{{ end -}}
{{- end -}}

{{/* A PriorityClass belongs to no namespace, so its name holds the release's. */}}
{{- define "retune.priorityClass" -}}
{{- $own := printf "%s-%s-worker" (.Release.Namespace | default "default") (include "retune.name" .) -}}
{{- dig "priorityClass" "name" "" .Values.worker | default (ternary "" $own (empty (include "retune.createsPriorityClass" .))) -}}
{{- end -}}

{{/* The bundled volume's size. Sizes in powers of ten are rounded down. */}}
{{- define "retune.storageMebibytes" -}}
{{- $size := .Values.kafka.bundled.storage -}}
{{- $kibibytes := get (dict "M" 976 "Mi" 1024 "G" 976562 "Gi" 1048576 "T" 976562500 "Ti" 1073741824) (regexFind "[A-Za-z]+" $size) -}}
{{- div (mul (atoi (regexFind "[0-9]+" $size)) $kibibytes) 1024 -}}
{{- end -}}

{{/* Takes (list $ LABELS). */}}
{{- define "retune.operatorLabels" -}}
{{- $labels := deepCopy (last . | default dict) -}}
{{- with (first .).Values.monitoring.release }}{{ $_ := merge $labels (dict "release" .) }}{{ end -}}
{{- with $labels }}{{ toYaml . }}{{ end -}}
{{- end -}}
