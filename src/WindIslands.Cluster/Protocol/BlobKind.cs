namespace WindIslands.Cluster.Protocol;

internal enum BlobKind
{
    Study,
    Snapshot,
    Migrants,
}
