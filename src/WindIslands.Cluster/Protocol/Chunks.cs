namespace WindIslands.Cluster.Protocol;

internal enum BlobKind
{
    RandomSeed,
    Study,
    Snapshot,
    Migrants,
    Checkpoint,
}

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

/// <summary>Asks for a blob's chunks from an offset to the end of the window that holds it.</summary>
internal sealed record ChunkRequest(BlobId Blob, int Offset) : IMessage;

/// <summary>A slice of a blob, small enough for one message.</summary>
internal sealed record Chunk(BlobId Blob, int Offset, int BlobLength, byte[] Bytes) : IMessage;
