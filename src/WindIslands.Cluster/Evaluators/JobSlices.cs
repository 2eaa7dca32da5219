using Akka.Actor;
using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// Cuts jobs and results to fit frames, and joins them again. Unlike a blob's chunks, slices are sent unasked, which
/// saves a round trip. A missing one loses the job, which then goes to another evaluator.
/// </summary>
internal sealed class JobSlices
{
    private readonly Dictionary<IActorRef, (long Number, int Received, byte[] Bytes)> _incomplete = [];

    public static IEnumerable<JobSlice> Cut(long number, byte[] bytes) =>
        bytes
            .Chunk(BlobStore.ChunkBytes)
            .DefaultIfEmpty([])
            .Select((slice, index) => new JobSlice(number, index * BlobStore.ChunkBytes, bytes.Length, slice));

    /// <returns>All the bytes, when this slice completes them.</returns>
    public byte[]? Join(IActorRef sender, JobSlice slice)
    {
        if (slice.Bytes.Length == slice.WholeLength)
            return slice.Bytes;
        if (slice.Offset == 0)
            _incomplete[sender] = (slice.Number, Received: 0, new byte[slice.WholeLength]);
        if (
            !_incomplete.TryGetValue(sender, out var whole)
            || (whole.Number, whole.Received) != (slice.Number, slice.Offset)
        )
            return null;

        slice.Bytes.CopyTo(whole.Bytes, slice.Offset);
        whole.Received += slice.Bytes.Length;
        _incomplete[sender] = whole;
        if (whole.Received < slice.WholeLength)
            return null;

        _incomplete.Remove(sender);
        return whole.Bytes;
    }
}
