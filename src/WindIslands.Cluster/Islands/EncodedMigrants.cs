namespace WindIslands.Cluster.Islands;

/// <summary>One island's emigrants of one migration, as they travel.</summary>
internal sealed record EncodedMigrants(int From, byte[] Bytes);
