package org.infixsearch;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IORunnable;

/** A directory in memory that counts the bytes read from the files of trees and text. */
final class CountingDirectory extends FilterDirectory {
  private final AtomicLong bytesRead = new AtomicLong();

  CountingDirectory() {
    super(new ByteBuffersDirectory());
  }

  long bytesReadBy(IORunnable action) throws IOException {
    long before = bytesRead();
    action.run();
    return bytesRead() - before;
  }

  long bytesRead() {
    return bytesRead.get();
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    IndexInput input = super.openInput(name, context);
    return name.endsWith(".ifd") ? new CountingInput(input) : input;
  }

  private final class CountingInput extends FilterIndexInput {
    CountingInput(IndexInput in) {
      super(in.toString(), in);
    }

    @Override
    public byte readByte() throws IOException {
      bytesRead.incrementAndGet();
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      bytesRead.addAndGet(length);
      in.readBytes(bytes, offset, length);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new CountingInput(in.slice(description, offset, length));
    }

    @Override
    public IndexInput clone() {
      return new CountingInput(in.clone());
    }
  }
}
