using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Blobs;

/// <summary>
/// The blobs that an actor is fetching from another's <see cref="BlobStore"/>. It takes only the chunk that comes next
/// and asks again when none does, so chunks may be lost, late or doubled.
/// </summary>
internal sealed class BlobDownloads(IActorRef owner)
{
    private const int MostTicksBetweenRequests = 8;

    private readonly Dictionary<BlobId, Download> _downloads = [];

    public void Start(BlobId blob, ICanTell source)
    {
        var download = new Download(blob, source);
        _downloads[blob] = download;
        RequestNext(download);
    }

    /// <returns>The whole blob, once, when this chunk completes it.</returns>
    public byte[]? Accept(Chunk chunk)
    {
        if (!_downloads.TryGetValue(chunk.Blob, out var download) || chunk.Offset != download.Received)
            return null;

        download.Bytes ??= new byte[chunk.BlobLength];
        chunk.Bytes.CopyTo(download.Bytes, chunk.Offset);
        download.Received += chunk.Bytes.Length;
        download.IdleTicks = 0;
        if (download.Received == chunk.BlobLength)
        {
            _downloads.Remove(chunk.Blob);
            return download.Bytes;
        }

        if (download.Received % BlobStore.WindowBytes == 0)
            RequestNext(download);
        return null;
    }

    /// <summary>Call at every tick.</summary>
    public void RetryIdle()
    {
        foreach (var download in _downloads.Values)
        {
            download.IdleTicks++;
            if (IsRetryDue(download.IdleTicks))
                RequestNext(download);
        }
    }

    public void CancelAll() => _downloads.Clear();

    /// <summary>Backs off (to 2, 4, 8, 16, 24... ticks), so as not to flood a link that is only slow.</summary>
    private static bool IsRetryDue(int idleTicks) =>
        idleTicks < MostTicksBetweenRequests
            ? idleTicks > 1 && int.IsPow2(idleTicks)
            : idleTicks % MostTicksBetweenRequests == 0;

    private void RequestNext(Download download) =>
        download.Source.Tell(new ChunkRequest(download.Blob, download.Received), owner);

    private sealed class Download(BlobId blob, ICanTell source)
    {
        public BlobId Blob => blob;

        public ICanTell Source => source;

        public byte[]? Bytes { get; set; }

        public int Received { get; set; }

        public int IdleTicks { get; set; }
    }
}
