"""The `align` backend: the shaft as a continuous beam, after Moon and Jeon, and the yard's work with it."""
