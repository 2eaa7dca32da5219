namespace WindIslands.Cluster.Protocol;

internal enum BlobKind
{
    RandomSeed,
    Study,
    Snapshot,
    Migrants,
    Checkpoint,
}
