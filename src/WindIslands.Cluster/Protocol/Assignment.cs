namespace WindIslands.Cluster.Protocol;

/// <summary>Starts an epoch: every island anew from the snapshot at <paramref name="Generation"/>.</summary>
/// <param name="Ranges">Where the islands run, in the ring's order.</param>
internal sealed record Assignment(int Epoch, int Generation, IslandRange[] Ranges) : IMessage;
