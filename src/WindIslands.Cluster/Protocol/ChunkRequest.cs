namespace WindIslands.Cluster.Protocol;

/// <summary>Asks for a blob's chunks from an offset to the end of the window that holds it.</summary>
internal sealed record ChunkRequest(BlobId Blob, int Offset) : IMessage;
