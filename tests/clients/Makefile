# A Makefile written for NAG's library, which knows nothing of nagshim.
LIBRARY = nagc_nag

static: $(SOURCE)
	$(CC) -I$(NAGDIR)/include $(SOURCE) $(NAGDIR)/lib/lib$(LIBRARY).a -lm -lpthread -ldl -o pricer

shared: $(SOURCE)
	$(CC) -I$(NAGDIR)/include $(SOURCE) -L$(NAGDIR)/lib -l$(LIBRARY) -lm -o pricer
