{{/* Fit for a Service's name, and short enough for the suffixes that Kubernetes adds to a StatefulSet's labels. */}}
{{- define "retune.name" -}}
{{- $name := ternary .Release.Name (printf "%s-retune" .Release.Name) (contains "retune" .Release.Name) | replace "." "-" -}}
{{- ternary $name (printf "r%s" $name) (regexMatch "^[a-z]" $name) | trunc 45 | trimSuffix "-" -}}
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

{{- define "retune.serviceAccount" -}}
{{- $account := .Values.serviceAccount | default dict -}}
{{- $account.name | default (ternary (include "retune.name" .) "" (eq $account.create true)) -}}
{{- end -}}

{{/* Takes (list POD_VALUES OWN_LABELS OWN_ANNOTATIONS). Ours win, as the selectors rest on them. */}}
{{- define "retune.podMetadata" -}}
labels: {{ merge (fromYaml (index . 1)) ((first .).podLabels | default dict) | toJson }}
{{- with merge (last .) ((first .).podAnnotations | default dict) }}
annotations: {{ toJson . }}
{{- end }}
{{- end -}}

{{/* These take (list $ POD_VALUES). "helm upgrade --reuse-values" leaves out the values that an earlier chart did not have. */}}
{{- define "retune.pod" -}}
automountServiceAccountToken: false
{{- with include "retune.serviceAccount" (first .) }}
serviceAccountName: {{ quote . }}
{{- end }}
# Service links would set KAFKA_* variables, which are read as client settings.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  {{- if ne (first .).Values.fixedUser false }}
  runAsUser: 1000
  runAsGroup: 1000
  fsGroup: 1000
  {{- end }}
  seccompProfile: {type: RuntimeDefault}
imagePullSecrets: {{ toJson (first .).Values.imagePullSecrets }}
nodeSelector: {{ toJson (last .).nodeSelector }}
tolerations: {{ toJson (last .).tolerations }}
affinity: {{ toJson (last .).affinity }}
{{- with (last .).topologySpreadConstraints }}
topologySpreadConstraints: {{ toJson . }}
{{- end }}
{{- with (last .).priorityClassName }}
priorityClassName: {{ quote . }}
{{- end }}
{{- end -}}

{{- define "retune.container" -}}
{{- $image := (last .).image -}}
image: {{ printf "%s:%s" $image.repository ($image.tag | default (first .).Chart.AppVersion) | quote }}
imagePullPolicy: {{ $image.pullPolicy }}
resources: {{ include "retune.resources" (last .).resources }}
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: {drop: [ALL]}
{{- end -}}

{{/* Adds the items of a list to one in a template. */}}
{{- define "retune.items" -}}
{{- range . }}
- {{ toJson . }}
{{- end }}
{{- end -}}

{{- define "retune.createsPriorityClass" -}}
{{- if dig "priorityClass" "create" true .Values.worker }}yes{{ end -}}
{{- end -}}

{{/* A PriorityClass belongs to no namespace, so its name holds the release's. */}}
{{- define "retune.priorityClass" -}}
{{- $own := printf "%s-%s-worker" (.Release.Namespace | default "default") (include "retune.name" .) -}}
{{- dig "priorityClass" "name" "" .Values.worker | default (ternary "" $own (empty (include "retune.createsPriorityClass" .))) -}}
{{- end -}}

{{/* Takes (list $ LABELS). */}}
{{- define "retune.operatorLabels" -}}
{{- $labels := deepCopy (last . | default dict) -}}
{{- with (first .).Values.monitoring.release }}{{ $_ := merge $labels (dict "release" .) }}{{ end -}}
{{- with $labels }}{{ toYaml . }}{{ end -}}
{{- end -}}
