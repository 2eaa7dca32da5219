# A seed node as a Job, and workers and a standby as Deployments, with mutual TLS.
# Push the image of deploy/Dockerfile, name it below, then:
#
#   windislands certificate cluster.pfx
#   kubectl create secret generic windislands-identity --from-file=cluster.pfx
#   kubectl apply -f deploy/kubernetes.yaml
#   kubectl scale deployment windislands-worker --replicas 8
#
# Once `kubectl get pods` shows the seed node as Init:0/1, give it the folder with study.yaml and the files that it names:
#
#   tar -C my-study -cf - . | kubectl exec -i job/windislands-seed -c wait-for-study -- \
#     sh -c 'mkdir -p results/study && tar -C results/study -xf - && touch results/study-is-whole'
#
# The study, results and checkpoints are on the volume windislands-results. A seed node that is evicted goes on from its
# checkpoint. If its machine is lost, the standby takes over, with results on windislands-standby. Empty both before
# another run.
apiVersion: v1
kind: Service
metadata:
  name: windislands-seed
spec:
  clusterIP: None
  selector: {app: windislands, role: seed}
  ports:
    - {name: cluster, port: 7000}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windislands-results
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 10Gi}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: windislands-seed
spec:
  backoffLimit: 20
  podFailurePolicy:
    rules:
      # An eviction or a preemption is no failure of the run, and does not count against backoffLimit.
      - action: Ignore
        onPodConditions:
          - {type: DisruptionTarget}
      # Bad input does not get better by trying again.
      - action: FailJob
        onExitCodes: {operator: In, values: [2]}
  template:
    metadata:
      labels: {app: windislands, role: seed}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, fsGroup: 1654}
      # A ConfigMap holds 1 MiB and no subfolder, so the study is copied to the volume.
      initContainers:
        - name: wait-for-study
          image: windislands:2.0.0
          command: [sh, -c, "until [ -e results/study-is-whole ]; do sleep 1; done"]
          securityContext: {allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: results, mountPath: /work/results}
      containers:
        - name: seed
          image: windislands:2.0.0
          args: [run, results/study/study.yaml, --resume, --out, results/cluster, --generations, "5000", --islands, "32",
                 --listen, "0.0.0.0:7000", --certificate, identity/cluster.pfx]
          ports:
            - {name: cluster, containerPort: 7000}
          # .NET counts the CPU limit as the machine's cores.
          resources:
            limits: {cpu: "4", memory: 2Gi}
          securityContext: {allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: identity, mountPath: /work/identity, readOnly: true}
            - {name: results, mountPath: /work/results}
      volumes:
        - name: identity
          secret: {secretName: windislands-identity, defaultMode: 288} # 0440
        - name: results
          persistentVolumeClaim: {claimName: windislands-results}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: windislands-worker
spec:
  replicas: 3
  selector:
    matchLabels: {app: windislands, role: worker}
  template:
    metadata:
      labels: {app: windislands, role: worker}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, fsGroup: 1654}
      containers:
        - name: worker
          image: windislands:2.0.0
          args: [node, --join, "windislands-seed:7000", --join, "windislands-standby:7000",
                 --certificate, identity/cluster.pfx]
          resources:
            limits: {cpu: "4", memory: 1Gi}
          securityContext: {allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: identity, mountPath: /work/identity, readOnly: true}
      volumes:
        - name: identity
          secret: {secretName: windislands-identity, defaultMode: 288} # 0440
---
apiVersion: v1
kind: Service
metadata:
  name: windislands-standby
spec:
  clusterIP: None
  selector: {app: windislands, role: standby}
  ports:
    - {name: cluster, port: 7000}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windislands-standby
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 10Gi}
---
# It exits with 0 whenever the seed node is stopped, as by an eviction, and must be there when that comes back.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: windislands-standby
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: windislands, role: standby}
  template:
    metadata:
      labels: {app: windislands, role: standby}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, fsGroup: 1654}
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app: windislands, role: seed}
      containers:
        - name: standby
          image: windislands:2.0.0
          args: [standby, --join, "windislands-seed:7000", --out, results/standby, --listen, "0.0.0.0:7000",
                 --certificate, identity/cluster.pfx]
          ports:
            - {name: cluster, containerPort: 7000}
          # It computes nothing until it takes over.
          resources:
            requests: {cpu: 100m}
            limits: {cpu: "4", memory: 2Gi}
          securityContext: {allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: identity, mountPath: /work/identity, readOnly: true}
            - {name: results, mountPath: /work/results}
      volumes:
        - name: identity
          secret: {secretName: windislands-identity, defaultMode: 288} # 0440
        - name: results
          persistentVolumeClaim: {claimName: windislands-standby}
