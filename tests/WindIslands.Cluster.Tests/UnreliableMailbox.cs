using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

/// <summary>Loses a fifth of the protocol's messages, doubles a fifth, and delays a fifth behind later ones.</summary>
internal sealed class UnreliableMailbox(Settings settings, Config config)
    : MailboxType(settings, config),
        IProducesMessageQueue<UnboundedMessageQueue>
{
    private static int _mishaps;

    private enum Fate
    {
        Lost,
        Late,
        Doubled,
        Delivered,
    }

    public static int Mishaps => _mishaps;

    /// <summary>Of all that any actor was sent, within the protocol or not.</summary>
    public static ConcurrentBag<Type> MessageTypes { get; } = [];

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Queue();

    private sealed class Queue : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        /// <summary>A late message arrives after this many others, on average.</summary>
        private const int MeanDelay = 4;

        private static readonly Fate[] Fates = [Fate.Lost, Fate.Late, Fate.Doubled, Fate.Delivered, Fate.Delivered];

        private readonly UnboundedMessageQueue _inner = new();
        private readonly Random _random = new(1);
        private readonly List<Envelope> _late = [];

        public bool HasMessages => _inner.HasMessages;

        public int Count => _inner.Count;

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            MessageTypes.Add(envelope.Message.GetType());
            lock (_late)
            {
                var fate = CouldCrossNetwork(receiver, envelope) ? Fates[_random.Next(Fates.Length)] : Fate.Delivered;
                if (fate != Fate.Delivered)
                    Interlocked.Increment(ref _mishaps);
                if (fate is Fate.Late or Fate.Doubled)
                    _late.Add(envelope);
                if (fate is Fate.Delivered or Fate.Doubled)
                    _inner.Enqueue(receiver, envelope);
                if (_late.Count > 0 && _random.Next(MeanDelay) == 0)
                    DeliverOneLate(receiver);
            }
        }

        public bool TryDequeue(out Envelope envelope) => _inner.TryDequeue(out envelope);

        public void CleanUp(IActorRef owner, IMessageQueue deadletters) => _inner.CleanUp(owner, deadletters);

        /// <summary>What an actor tells its own children never does.</summary>
        private static bool CouldCrossNetwork(IActorRef receiver, Envelope envelope) =>
            envelope.Message is IMessage && envelope.Sender?.Path != receiver.Path.Parent;

        private void DeliverOneLate(IActorRef receiver)
        {
            var index = _random.Next(_late.Count);
            _inner.Enqueue(receiver, _late[index]);
            _late.RemoveAt(index);
        }
    }
}
