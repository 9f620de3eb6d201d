{{- /* It runs from the coordinator's image, with the same way to Kafka. */ -}}
{{- $own := omit .Values.coordinator "resources" "javaOptions" "podLabels" "podAnnotations" "affinity" "topologySpreadConstraints" -}}
{{- $_ := merge $own (dict "resources" (include "retune.testResources" . | fromJson) "javaOptions" "-XX:+UseSerialGC -Xmx64m -XX:TieredStopAtLevel=1") -}}
apiVersion: v1
kind: Pod
metadata:
  {{- include "retune.metadata" (list $ "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec: {{ (include "retune.servicePod" (list $ "test" $own dict) | fromYaml).spec | toJson }}
