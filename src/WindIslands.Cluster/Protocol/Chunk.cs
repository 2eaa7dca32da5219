namespace WindIslands.Cluster.Protocol;

/// <summary>A slice of a blob, small enough for one message.</summary>
internal sealed record Chunk(BlobId Blob, int Offset, int BlobLength, byte[] Bytes) : IMessage;
