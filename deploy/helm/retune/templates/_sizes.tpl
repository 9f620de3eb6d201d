{{/* How much the pods get, and how many workers there are. Some of it depends on what the namespace holds. */}}

{{/* A Kubernetes quantity, in thousandths. */}}
{{- define "retune.thousandths" -}}
{{- $units := dict "m" 1 "" 1e3 "k" 1e6 "M" 1e9 "G" 1e12 "T" 1e15 "P" 1e18 "Ki" 1024e3 "Mi" 1048576e3 "Gi" 1073741824e3 "Ti" 1099511627776e3 "Pi" 1125899906842624e3 -}}
{{- $text := toString (. | default 0) -}}
{{- $unit := regexFind "[A-Za-z]+$" $text -}}
{{- minf 9e18 (mulf (float64 (trimSuffix $unit $text)) (get $units $unit | default 9e18)) | int64 -}}
{{- end -}}

{{/* A quota may demand a limit on processors, and a LimitRange would set one below the request. So there always is one. */}}
{{- define "retune.resources" -}}
{{- $request := dig "requests" "cpu" 0 (. | default dict) -}}
{{- $limit := ternary $request "1" (gt (int64 (include "retune.thousandths" $request)) 1000) -}}
{{- merge (deepCopy (. | default dict)) (dict "limits" (dict "cpu" $limit)) | toJson -}}
{{- end -}}

{{- define "retune.testResources" -}}
{"requests": {"cpu": "100m", "memory": "192Mi"}, "limits": {"cpu": "500m", "memory": "192Mi"}}
{{- end -}}

{{/* Takes (list $ API_VERSION KIND NAME). Empty where Helm has no cluster to ask; only a real one lists kinds. */}}
{{- define "retune.lookup" -}}
{{- $root := first . -}}
{{- if and (ne $root.Values.readNamespace false) ($root.Capabilities.APIVersions.Has "v1/Pod") -}}
{{- lookup (index . 1) (index . 2) $root.Release.Namespace (last .) | toJson -}}
{{- else }}{}{{ end -}}
{{- end -}}

{{/* A volume outlives its release, so it may be of another size than the values say. */}}
{{- define "retune.storageMebibytes" -}}
{{- $name := .Values.kafka.bundled.existingClaim | default (printf "data-%s-kafka-0" (include "retune.name" .)) -}}
{{- $claim := include "retune.lookup" (list $ "v1" "PersistentVolumeClaim" $name) | fromJson -}}
{{- $size := dig "spec" "resources" "requests" "storage" .Values.kafka.bundled.storage $claim -}}
{{- div (int64 (include "retune.thousandths" $size)) 1048576000 -}}
{{- end -}}

{{/* What one pod counts against a quota, in thousandths. Takes (list RESOURCES QUOTA_KEY). */}}
{{- define "retune.charge" -}}
{{- $key := last . -}}
{{- $resource := splitList "." $key | last -}}
{{- $limit := dig "limits" $resource 0 (first .) -}}
{{- $amount := ternary $limit (dig "requests" $resource $limit (first .)) (hasPrefix "limits." $key) -}}
{{- include "retune.thousandths" (ternary 1 $amount (hasSuffix "pods" $key)) -}}
{{- end -}}

{{/*
worker.replicas, or as many as the namespace's quotas leave room for. A quota knows no priorities: workers that
it held back would take the room of the coordinator or Kafka as soon as either was replaced.
*/}}
{{- define "retune.workersThatFit" -}}
{{- $most := int64 .Values.worker.replicas -}}
{{- $worker := include "retune.resources" .Values.worker.resources | fromJson -}}
{{- $others := list (include "retune.testResources" .) (include "retune.resources" .Values.coordinator.resources) -}}
{{- if not .Values.kafka.external.bootstrapServers }}{{ $others = append $others (include "retune.resources" .Values.kafka.bundled.resources) }}{{ end -}}
{{- range $quota := dig "items" list (include "retune.lookup" (list $ "v1" "ResourceQuota" "") | fromJson) -}}
  {{- if not (or $quota.spec.scopeSelector (without ($quota.spec.scopes | default list) "NotTerminating" "NotBestEffort")) -}}
    {{- $pods := dig "items" list (include "retune.lookup" (list $ "v1" "Pod" "") | fromJson) -}}
    {{- range $key, $hard := pick ($quota.spec.hard | default dict) "pods" "count/pods" "cpu" "requests.cpu" "limits.cpu" "memory" "requests.memory" "limits.memory" -}}
      {{- $room := int64 (include "retune.thousandths" $hard) -}}
      {{- range $others }}{{ $room = sub $room (include "retune.charge" (list (fromJson .) $key)) }}{{ end -}}
      {{- range $pod := $pods -}}
        {{- $labels := $pod.metadata.labels | default dict -}}
        {{- $ours := and (eq (get $labels "app.kubernetes.io/name") "retune") (eq (get $labels "app.kubernetes.io/instance") $.Release.Name) -}}
        {{- if not (or $ours (has $pod.status.phase (list "Succeeded" "Failed"))) -}}
          {{- range ternary (slice $pod.spec.containers 0 1) $pod.spec.containers (hasSuffix "pods" $key) -}}
            {{- $room = sub $room (include "retune.charge" (list (.resources | default dict) $key)) -}}
          {{- end -}}
        {{- end -}}
      {{- end -}}
      {{- with int64 (include "retune.charge" (list $worker $key)) }}{{ $most = min $most (max 0 (div $room .)) }}{{ end -}}
    {{- end -}}
  {{- end -}}
{{- end -}}
{{- $most -}}
{{- end -}}

{{- define "retune.autoscaled" -}}
{{- if or (dig "autoscaling" "enabled" false .Values.worker) (dig "autoscaling" "keda" "enabled" false .Values.worker) }}yes{{ end -}}
{{- end -}}

{{/* The number that "kubectl scale" set, while worker.replicas stays as it was. Helm would refuse to overwrite it. */}}
{{- define "retune.workersByHand" -}}
{{- $live := include "retune.lookup" (list $ "apps/v1" "Deployment" (printf "%s-worker" (include "retune.name" .))) | fromJson -}}
{{- $asked := toString (int .Values.worker.replicas) -}}
{{- $scaled := false -}}
{{- range dig "metadata" "managedFields" list $live -}}
  {{- if and (eq .subresource "scale") (dig "fieldsV1" "f:spec" false .) }}{{ $scaled = true }}{{ end -}}
{{- end -}}
{{- if and $scaled (not (include "retune.autoscaled" .)) (eq $asked (dig "metadata" "annotations" "retune/replicas" $asked $live)) -}}
{{- int $live.spec.replicas -}}
{{- end -}}
{{- end -}}

{{- define "retune.workers" -}}
{{- include "retune.workersByHand" . | default (include "retune.workersThatFit" .) -}}
{{- end -}}
