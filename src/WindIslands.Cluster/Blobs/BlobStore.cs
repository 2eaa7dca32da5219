using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Blobs;

/// <summary>The blobs that an actor has ready. It sends only what <see cref="BlobDownloads"/> asks for.</summary>
internal sealed class BlobStore(IActorRef owner)
{
    /// <summary>Well within a frame. Even doubled, as serializers do, it stays off the large object heap.</summary>
    public const int ChunkBytes = 40_000;

    /// <summary>The most that one request brings. It bounds the queue in front of the heartbeats.</summary>
    public const int WindowBytes = 12 * ChunkBytes;

    private readonly Dictionary<BlobId, byte[]> _blobs = [];

    /// <summary>What each actor last asked for that was not there yet.</summary>
    private readonly Dictionary<IActorRef, BlobId> _awaited = [];

    public bool Contains(BlobId blob) => _blobs.ContainsKey(blob);

    public void Add(BlobId blob, byte[] bytes)
    {
        _blobs[blob] = bytes;
        var waiting = _awaited.Keys.Where(requester => _awaited[requester] == blob).ToList();
        foreach (var requester in waiting)
        {
            _awaited.Remove(requester);
            Serve(new ChunkRequest(blob, Offset: 0), requester);
        }
    }

    /// <summary>Answers now, or as soon as the blob is added.</summary>
    public void Serve(ChunkRequest request, IActorRef requester)
    {
        if (!_blobs.TryGetValue(request.Blob, out var bytes))
        {
            _awaited[requester] = request.Blob;
            return;
        }

        var windowEnd = (request.Offset / WindowBytes + 1L) * WindowBytes;
        var offset = request.Offset;

        // Even an empty blob takes one chunk.
        do
        {
            var chunkEnd = Math.Min(bytes.Length, offset + ChunkBytes);
            requester.Tell(new Chunk(request.Blob, offset, bytes.Length, bytes[offset..chunkEnd]), owner);
            offset = chunkEnd;
        } while (offset < bytes.Length && offset < windowEnd);
    }

    public void RemoveWhere(Func<BlobId, bool> isObsolete)
    {
        foreach (var blob in _blobs.Keys.Where(isObsolete))
            _blobs.Remove(blob);
    }
}
