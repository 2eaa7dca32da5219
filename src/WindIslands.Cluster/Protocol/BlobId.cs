namespace WindIslands.Cluster.Protocol;

/// <summary>Names bytes that may be too many for one message. Equal ids mean equal bytes.</summary>
/// <param name="Epoch">For a checkpoint, the number of its offer.</param>
/// <param name="Island">The sender of migrants, or the first island in a node's part of a snapshot.</param>
internal sealed record BlobId(BlobKind Kind, int Epoch, int Generation, int Island)
{
    public static BlobId RandomSeed { get; } = new(BlobKind.RandomSeed, Epoch: 0, Generation: 0, Island: 0);

    public static BlobId Study { get; } = new(BlobKind.Study, Epoch: 0, Generation: 0, Island: 0);

    public static BlobId Checkpoint(int number) => new(BlobKind.Checkpoint, Epoch: number, Generation: 0, Island: 0);

    public static BlobId SnapshotPart(int epoch, int generation, IslandRange range) =>
        new(BlobKind.Snapshot, epoch, generation, range.First);

    public static BlobId Migrants(int epoch, int generation, int sender) =>
        new(BlobKind.Migrants, epoch, generation, sender);
}
